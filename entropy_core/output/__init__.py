"""From results to what people read. The wording and units here serve every kind."""
