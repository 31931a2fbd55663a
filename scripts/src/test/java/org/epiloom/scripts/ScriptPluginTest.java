package org.epiloom.scripts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.hash.HashCode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.engine.trial.Trial;
import org.epiloom.fixtures.Programs;
import org.junit.jupiter.api.Test;

class ScriptPluginTest extends ScriptTestCase {
    @Test
    void aManifestIsRefusedWithAllThatIsWrong() {
        assertThatThrownBy(() -> load("""
                id: My Model
                summary: Mine.
                language: julia
                script: model.jl
                gives: quantile
                jiont: true
                options:
                  a: {type: integer, bounds: [1, 5], default: 9, help: A.}
                  b: {type: number, bounds: [5, 1], help: B.}
                  c: {type: flag, choices: [x], help: C.}
                  d: {type: text, choices: [x, y], default: z, help: D.}
                """))
                .isInstanceOfSatisfying(InvalidInputException.class, refusal -> assertThat(refusal.problems())
                        .extracting(problem -> problem.position().line())
                        .containsExactlyInAnyOrder(1, 3, 5, 6, 8, 9, 10, 11))
                .hasMessageContainingAll(
                        "did you mean 'joint'?", "did you mean 'quantiles'?", "Known: python, r, other");
    }

    @Test
    void aScriptOutsideTheFolderIsRefused() throws IOException {
        Files.writeString(temporary.resolve("model.py"), "");
        assertThatThrownBy(
                        () -> load("{id: mine, summary: Mine., language: python, script: ../model.py, gives: points}"))
                .hasMessageContaining("must be in the plugin's folder");
    }

    private HashCode hashWith(String... files) throws IOException {
        for (String name : files) {
            Files.createDirectories(folder().resolve(name).getParent());
            Files.writeString(folder().resolve(name), "1");
        }
        return plugin("python", "", "gives: points").source().digest().orElseThrow();
    }

    @Test
    void theHashCoversNamesAndContentsButNoEnvironmentOrResults() throws IOException {
        HashCode bare = hashWith();
        assertThat(hashWith(
                        ".git/HEAD",
                        ".env",
                        "venv/pyvenv.cfg",
                        "venv/lib/a.py",
                        "__pycache__/a.pyc",
                        "renv/library/a",
                        "results/mine/.epiloom/lock",
                        "results/mine/fits.csv"))
                .isEqualTo(bare);
        HashCode withWeights = hashWith("data/weights.csv");
        Files.move(folder().resolve("data/weights.csv"), folder().resolve("data/other.csv"));
        HashCode renamed = hashWith();
        Files.writeString(folder().resolve("data/other.csv"), "2");
        assertThat(List.of(bare, withWeights, renamed, hashWith(), hashWith(".Rprofile")))
                .doesNotHaveDuplicates();
    }

    @Test
    void anInterpreterMayBeAVirtualEnvironmentsInTheFolder() throws Exception {
        Programs.assume("python");
        assertThat(new ProcessBuilder(
                                "python3",
                                "-m",
                                "venv",
                                "--without-pip",
                                folder().resolve("env").toString())
                        .start()
                        .waitFor())
                .isZero();
        Trial trial = trial(
                "python",
                "import sys\ndef forecast(): return {'points': [0, 0], 'note': sys.prefix}",
                "",
                "gives: points\ninterpreter: env/bin/python");
        assertThat(fit(trial, 0).notes().get(0)).endsWith("model/env");
    }
}
