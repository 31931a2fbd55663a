package org.epiloom.models.sird;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.epiloom.api.Figure;
import org.epiloom.api.Plugin;
import org.epiloom.api.data.Region;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;
import org.epiloom.api.option.Problems;

/** One SIR-D for the regions' sum, shared out among them by a Markov chain over their borders. */
final class SirdMarkov extends Sird {
    private static final String SHARE = "share";
    private static final Option<Node> NEIGHBOURS = Option.table(
            "neighbours",
            "Which regions border each other: us-states (the default), a file of two columns, or a list of pairs.",
            UsStates.KEYWORD);
    private static final Option<Node> INITIAL_SHARE = Option.tree(
            "initial_share",
            "Where the epidemic starts, such as {WA: 1}. By default, as the cases of the first training week with any.");

    static final Plugin<Model> PLUGIN = Plugin.of(
            describe("sird-markov", "One SIR-D for all regions, spread over their borders by a Markov chain.")
                    .details("""
                            Each region has a share of the epidemic. Each day it keeps the fraction 'stay' of that \
                            share, and passes the rest to its neighbours in equal parts. A region without neighbours \
                            keeps all. The paper has stay: 0. A region gets its share of each signal. initial sets \
                            S, I and R for the regions' sum. The US states' 107 land borders are derived from \
                            us-atlas (US Census Bureau).""")
                    .parameters(
                            Parameter.fitted("stay", 0.9, 0, 1).meaning("chance of staying in a region for a day", ""))
                    .options(NEIGHBOURS, INITIAL_SHARE)
                    .figure(new Figure(
                            "The chain's spread over regions", "share", Figure.Shape.REGIONS, List.of(SHARE))),
            SirdMarkov::new);

    /** A fitter ends next to a bound rather than on it. */
    private static final double NEVER_STAYS = 1e-6;

    private final Borders borders;
    private final InitialShare initialShare;

    private SirdMarkov(Options options) {
        borders = Borders.read(options.find(NEIGHBOURS).orElse(new Node.Text(UsStates.KEYWORD, options.position())));
        initialShare = InitialShare.read(options.find(INITIAL_SHARE));
    }

    @Override
    public boolean isJoint() {
        return true;
    }

    @Override
    public void check(Setting setting, Problems problems) {
        borders.check(setting.regions(), problems);
        initialShare.check(setting.regions(), problems);
    }

    @Override
    public Optional<String> objectionTo(Parameter parameter) {
        double most = parameter.isFitted() ? parameter.upper() : parameter.value();
        Optional<String> negative = super.objectionTo(parameter);
        return parameter.name().equals("stay") && (negative.isPresent() || most > 1)
                ? Optional.of("stay is a chance, and must be from 0 to 1")
                : negative;
    }

    @Override
    public Curves curves(FitContext context) {
        TransitionMatrix chain = borders.among(
                context.history().regions().stream().map(Region::name).toList());
        InitialShare.Shares start = initialShare.at(context.history());
        return new SirdCurves(context, chain, start.values()) {
            @Override
            void explainRegion(int region, double[] shares, double stay, Forecast.Builder forecast) {
                forecast.curve(SHARE, shares)
                        .finding("neighbours", chain.degree(region))
                        .note(start.note());
                if (chain.degree(region) == 0) {
                    forecast.finding("isolated", "no neighbour among these regions, so its share never changes");
                }
                boolean oscillates = stay < NEVER_STAYS && chain.alternates(region);
                forecast.finding("chain_period", oscillates ? 2 : 1);
                if (oscillates) {
                    forecast.note(
                            "with stay at 0 the chain is periodic here: shares swing between two sets of regions");
                }
                if (shares.length > 1 && Arrays.stream(shares).allMatch(share -> share == 0)) {
                    forecast.note("the chain never reaches this region, so all its curves are 0");
                }
            }
        };
    }
}
