package org.epiloom.engine.study;

import java.util.List;
import org.epiloom.api.model.Combiner;

/** The models that a combiner is offered. */
public record MemberChoice(List<String> all, List<String> usual) implements Combiner.Candidates {}
