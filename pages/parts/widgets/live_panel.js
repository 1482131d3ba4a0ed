// Streamlit calls this again with each new set of data, and leaves the elements in place.
export default function ({ parentElement, data, setStateValue }) {
  const root = parentElement.querySelector(".live");
  root.take ??= livePanel(root, (moves) => setStateValue("moves", moves));
  root.take(data);
}
