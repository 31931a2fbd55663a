package org.epiloom.models.sird;

import java.util.List;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.model.Model;

/** Offers the two halves of Desan's model: SIR-D, and SIR-D spread over regions by a Markov chain. */
public final class SirdModels implements PluginProvider {
    @Override
    public List<Plugin<Model>> models() {
        return List.of(Sird.PLUGIN, SirdMarkov.PLUGIN);
    }
}
