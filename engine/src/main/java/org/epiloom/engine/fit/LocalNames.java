package org.epiloom.engine.fit;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.codec.ForecastField;
import org.epiloom.engine.parameter.LocalName;

/** Shows a region of a joint fit only the parameters that concern it, and its own by their plain names. */
public record LocalNames(Map<String, LocalName> local) {
    public Forecast of(Forecast forecast) {
        if (local.isEmpty()) {
            return forecast;
        }
        Forecast.Builder own = ForecastField.copy(
                ForecastField.allBut(
                        ForecastField.ESTIMATES,
                        ForecastField.DRAWS,
                        ForecastField.PROFILES,
                        ForecastField.FINDINGS,
                        ForecastField.CURVES),
                forecast,
                Forecast.of(forecast.region()));
        Function<String, Optional<String>> plain = name -> plain(name, forecast.region());
        forecast.estimates().forEach(estimate -> plain.apply(estimate.parameter())
                .ifPresent(name -> own.estimate(
                        new Estimate(name, estimate.value(), estimate.lower(), estimate.upper(), estimate.note()))));
        forecast.drawNames()
                .forEach(drawn -> plain.apply(drawn).ifPresent(name -> own.draws(name, forecast.draws(drawn))));
        forecast.profiles()
                .forEach((profiled, profile) -> plain.apply(profiled).ifPresent(name -> own.profile(name, profile)));
        forecast.findings()
                .forEach((found, finding) -> plain.apply(found).ifPresent(name -> own.finding(name, finding)));
        forecast.curveNames().forEach(series -> plain.apply(series).ifPresent(name -> {
            own.curve(name, forecast.curve(series));
            forecast.bands(series).forEach((level, band) -> own.band(name, level, band));
        }));
        return own.build();
    }

    /** Takes a parameter's name, or one such as {@code r_hat[beta[Ohio]]} that holds it. */
    private Optional<String> plain(String name, String region) {
        LocalName own = local.get(name);
        if (own != null) {
            return own.region().equals(region) ? Optional.of(own.name()) : Optional.empty();
        }
        int bracket = name.indexOf('[');
        return bracket < 0 || !name.endsWith("]")
                ? Optional.of(name)
                : plain(name.substring(bracket + 1, name.length() - 1), region)
                        .map(inner -> name.substring(0, bracket + 1) + inner + "]");
    }
}
