package org.epiloom.engine.plugin;

import org.epiloom.api.option.Node;

/** Reads the file or folder that a table option names, since plugins open no files. */
@FunctionalInterface
public interface TableSource {
    Node.Tables read(Node.Text file);
}
