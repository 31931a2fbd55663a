package org.epiloom.models.rlim;

import java.util.List;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.model.Model;

/** Offers the RLIM paper's cubic algorithm and its delay system. */
public final class RlimModels implements PluginProvider {
    static final String CITATION = "Yu et al., Nonlinear Dynamics 106 (2021), doi:10.1007/s11071-021-06520-1";

    @Override
    public List<Plugin<Model>> models() {
        return List.of(Rlim.PLUGIN, RlimDelay.PLUGIN);
    }
}
