"""The source picker, the reading options and the method's controls, which pages share."""
