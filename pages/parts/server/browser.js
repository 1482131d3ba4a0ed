// Runs before Streamlit's own script.

// Left to guess, it first looks for the server under the page's own path, and logs the refusals.
window.__streamlit = { BACKEND_BASE_URL: new URL(".", location).href };

// It adds a history entry for each new setting in the address, which would trap the Back button.
const pushState = history.pushState.bind(history);
history.pushState = (state, title, address) =>
  new URL(address, location).pathname === location.pathname
    ? history.replaceState(state, title, address)
    : pushState(state, title, address);
