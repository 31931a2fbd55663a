package org.epiloom.models.auto;

import java.util.List;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.model.Model;
import org.epiloom.models.auto.renewal.Renewal;

/** Offers {@code auto}, and those of its parts that are models of their own. */
public final class AutoModels implements PluginProvider {
    @Override
    public List<Plugin<Model>> models() {
        return List.of(Renewal.PLUGIN, Pooled.PLUGIN, Auto.PLUGIN);
    }
}
