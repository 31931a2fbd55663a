package org.epiloom.engine.task;

/** Hears how far a run has come, perhaps from several threads at once. */
public interface Progress {
    Progress SILENT = new Progress() {};

    /** More tasks have become known. */
    default void expect(int tasks) {}

    default void finishedOne() {}
}
