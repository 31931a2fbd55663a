package org.epiloom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.epiloom.api.filter.ParticleFilter;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.fit.Parameter;
import org.epiloom.engine.fit.DeclaredModel;
import org.epiloom.engine.fit.FitSession;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Times the particle filter on measles in London. */
@Command(
        name = "filter",
        description = "One pass of 2,000 particles through 208 weeks of measles, beside plain C: one thread, warm.")
final class FilterCommand implements Callable<Integer> {
    private static final int PARTICLES = 2000;

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path programs = Benchmarks.shared(command.commandLine(), "inference");
        FigurePrinter figures = new FigurePrinter();
        try (ReferenceProblem measles =
                new ReferenceProblem("measles.yaml", programs.resolve("data/london_measles.csv"), "reports")) {
            Study study = Launcher.read(measles.scenario).study();
            ConfiguredModel configured = study.models().get(0);
            FitSession session = FitSession.of(
                    configured.specification(),
                    study.history(configured, study.data().regions(), study.lastOrigin()),
                    1,
                    false);
            StateSpaceModel model = ((DeclaredModel) configured.specification().model()).stateSpace(session, true);
            ParticleFilter filter = new ParticleFilter(model, PARTICLES, new SplittableRandom(1));
            double[] parameters =
                    model.parameters().stream().mapToDouble(Parameter::value).toArray();
            DoubleSummaryStatistics logLikelihoods = new DoubleSummaryStatistics();
            figures.print(
                    "filter_s",
                    Cost.of(() -> logLikelihoods.accept(filter.logLikelihood(parameters)), Duration.ofSeconds(3))
                            .seconds());
            figures.print("log_likelihood", logLikelihoods.getAverage());
        }
        boolean ran = new Peers(programs, figures, Set.of("filter_s", "log_likelihood"))
                .runC(
                        "measles_filter.c",
                        "particles=" + PARTICLES,
                        "replicates=10",
                        "data=" + programs.resolve("data"));
        figures.printRatio("filter_over_c", "filter_s", "c_filter_s");
        return ran ? 0 : 1;
    }
}
