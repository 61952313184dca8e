"""The paper's statements as values, a file for each section, and the means to state more."""
