// Makes the whole page a place to drop files, and lets Enter or a paste hand over the text box.
window.inputBar ??= (() => {
  const box = (event) => event.target.closest?.(".st-key-entry textarea");
  document.addEventListener("keydown", (event) => {
    if (box(event) && event.key === "Enter" && !event.shiftKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      event.target.blur();
    }
  }, true);
  // What is pasted into a box that was not being edited replaces the last input, and never extends it.
  document.addEventListener("focusin", (event) => box(event) && setTimeout(() => event.target.select()));
  document.addEventListener("paste", (event) => box(event) && setTimeout(() => event.target.blur(), 50));

  const chooser = (event) =>
    event.dataTransfer?.types.includes("Files") &&
    !event.target.closest?.("[data-testid=stFileUploaderDropzone]") &&
    document.querySelector(".st-key-box input[type=file]");
  document.addEventListener("dragover", (event) => chooser(event) && event.preventDefault());
  document.addEventListener("drop", (event) => {
    const input = chooser(event);
    if (!input) return;
    event.preventDefault();
    input.files = event.dataTransfer.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  });
  return true;
})();
