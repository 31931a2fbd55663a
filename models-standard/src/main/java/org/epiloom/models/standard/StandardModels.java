package org.epiloom.models.standard;

import java.util.List;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.model.Model;
import org.epiloom.models.standard.baseline.Flat;
import org.epiloom.models.standard.compartments.Classics;
import org.epiloom.models.standard.compartments.Compartments;
import org.epiloom.models.standard.ensemble.Ensemble;
import org.epiloom.models.standard.hub.HubFile;

/** Offers the models that belong to no one paper. */
public final class StandardModels implements PluginProvider {
    @Override
    public List<Plugin<Model>> models() {
        return List.of(
                Compartments.plugin(), Classics.sir(), Classics.seir(), Flat.PLUGIN, HubFile.PLUGIN, Ensemble.PLUGIN);
    }
}
