"""What a visitor has chosen: settings, links, the source, and the stages of its analysis."""
