package org.epiloom.models.standard.compartments;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.flow.Axis;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Model;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.trial.Trial;
import org.epiloom.fixtures.Entries;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;

/** The Java builder says what YAML says. */
class BuilderTest {
    private static final String YAML = """
            use: compartments
            compartments: [S, E, I, W]
            outside: [W]
            strata: {age: {young: 0.6, old: 0.4}, vaccine: {none: 1, done: 0}}
            contacts: {age: [[9, 3], [4.5, 5]]}
            initial: {I: {by: age, values: {old: 1, young: 20}}, S: rest}
            flows:
              infection: {from: S, to: E, rate: beta * risk * mixed(I) + 1e-7 * W}
              onset: {from: E, to: I, rate: 0.25, stages: 3}
              recovery: {from: I, rate: gamma}
              jab: {from: S, where: {age: old}, becomes: {vaccine: done}, total: 100}
              ageing: {from: [S, E, I], becomes: {age: next}, rate: 0.001}
              shedding: {to: W, total: sum(I)}
              decay: {from: W, rate: 0.5}
            observe: {cases: onset}
            parameters:
              beta: {value: 0.05, changes: {2020-01-15: 0.02}}
              gamma: {by: age, values: {old: 0.1, young: 0.2}}
              risk: {by: [age, vaccine], start: 0.9, bounds: [0.1, 2]}""";

    @Test
    void bothGiveTheSameCurvesAndParameters() {
        Plugin<Model> plugin = FlowModel.compartments("S", "E", "I", "W")
                .outside("W")
                .stratify(Axis.of("age", List.of("young", "old"), 0.6, 0.4)
                        .withContacts(new double[][] {{9, 3}, {4.5, 5}}))
                .stratify(Axis.of("vaccine", List.of("none", "done"), 1, 0))
                .initialBy("I", "age", Map.of("old", "1", "young", "20"))
                .rest("S")
                .flow("infection", "S", "E", "beta * risk * mixed(I) + 1e-7 * W")
                .flow(Flow.rate("onset", "0.25").from("E").to("I").withStages(3))
                .flow("recovery", "I", "", "gamma")
                .flow(Flow.total("jab", "100").from("S").where("age", "old").becomes("vaccine", "done"))
                .flow(Flow.rate("ageing", "0.001").from("S", "E", "I").becomes("age", Flow.NEXT))
                .totalFlow("shedding", "", "W", "sum(I)")
                .flow("decay", "W", "", "0.5")
                .observe("cases", "onset")
                .parameter(Parameter.fixed("beta", 0.05).meaning("chance per contact", ""))
                .changes("beta", Map.of(LocalDate.of(2020, 1, 15), "0.02"))
                .by("gamma", "age", Map.of("old", "0.1", "young", "0.2"))
                .parameter(Parameter.fitted("risk", 0.9, 0.1, 2).meaning("susceptibility", ""))
                .by("risk", List.of("age", "vaccine"))
                .plugin(Description.of("built", "A model under test."));
        Catalog catalog = Catalog.builtIn().with(List.of(new PluginProvider() {
            @Override
            public List<Plugin<Model>> models() {
                return List.of(plugin);
            }
        }));
        History history = Trials.history(1e5, Map.of("cases", Series.ofCounts(0, 1, 2, 4, 6, 7, 9, 11)));
        Forecast built = Trial.of(catalog, Entries.parse("{use: built, uncertainty: none}"), history, "cases", 20)
                .run(1)
                .get(0);
        Forecast written = Trials.fit(YAML + "\nuncertainty: none", history, 20);

        assertThat(built.curveNames()).contains("I[old,done]").isEqualTo(written.curveNames());
        written.curveNames().forEach(name -> assertThat(built.curve(name))
                .as(name)
                .usingElementComparator(Double::compare)
                .containsExactly(written.curve(name)));
        assertThat(Trials.estimate(built, "risk[old,done]")).isEqualTo(Trials.estimate(written, "risk[old,done]"));
    }
}
