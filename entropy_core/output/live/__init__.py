"""The paper's three charts with their sliders, which the browser redraws by itself."""
