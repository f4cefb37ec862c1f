// Writes the helpers' text for the compiler.
