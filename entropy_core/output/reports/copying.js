// A button with `data-copy` puts that text on the clipboard, and says so.
window.copying ??= document.addEventListener("click", async ({ target }) => {
  const button = target.closest?.("[data-copy]");
  if (!button) return;
  try {
    await navigator.clipboard.writeText(button.dataset.copy);
  } catch {
    // A class's server is often plain HTTP, where browsers offer only the older way.
    const box = document.body.appendChild(document.createElement("textarea"));
    box.value = button.dataset.copy;
    box.select();
    document.execCommand("copy");
    box.remove();
  }
  button.textContent = "Copied";
  setTimeout(() => (button.textContent = "Copy"), 2000);
}) ?? true;
