// Runs before Streamlit's own script.

// Left to guess, it first looks for the server under the page's own path, and logs the refusals.
window.__streamlit = { BACKEND_BASE_URL: new URL(".", location).href };

// It adds a history entry for each new setting in the address, which would trap the Back button.
// Only another page, or another step of the lesson, deserves one.
const pushState = history.pushState.bind(history);
history.pushState = (state, title, address) => {
  const [from, to] = [new URL(location), new URL(address, location)];
  const steps = [from, to].map((each) => each.searchParams.get("lesson"));
  const isStep = !steps.includes(null) && steps[0] !== steps[1];
  if (isStep || from.pathname !== to.pathname) pushState(state, title, address);
  else history.replaceState(state, title, address);
};
