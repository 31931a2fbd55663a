"""Makes each call of a model start alike, so that no result depends on which calls a worker served before."""
from __future__ import annotations

import os
import random
import sys
from collections import Counter, OrderedDict, defaultdict, deque
from functools import partial
from importlib.machinery import ModuleSpec, PathFinder
from types import CellType, FunctionType, ModuleType, SimpleNamespace
from typing import Any, Callable, Iterable, Sequence

# Copying a larger array before each call would cost more than the call.
LARGEST_ARRAY_BYTES = 1 << 20
STANDARD_LIBRARY = os.path.dirname(os.__file__) + os.sep


def is_own(file: str, folder: str) -> bool:
    """Tells the model's source files from its libraries', which may lie in an environment inside its folder."""
    return (file.startswith(folder + os.sep) and file.endswith(".py") and not file.startswith(STANDARD_LIBRARY)
            and "site-packages" not in file[len(folder):])


class GlobalSeed:
    """Seeds the global generators of Python and of NumPy, even where NumPy is first imported during a call."""

    def __init__(self) -> None:
        self.seed = 0
        self.set(0)
        sys.meta_path.insert(0, self)

    def set(self, seed: int) -> None:
        self.seed = seed
        random.seed(seed)
        if "numpy.random" in sys.modules:
            sys.modules["numpy.random"].seed(seed)

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name == "numpy.random" else None
        if spec is not None and spec.loader is not None:
            execute = spec.loader.exec_module

            def execute_and_seed(module: ModuleType) -> None:
                execute(module)
                module.seed(self.seed)

            setattr(spec.loader, "exec_module", execute_and_seed)
        return spec


def variables(module: object) -> dict[str, Any]:
    """Reads a module's variables without waking one that loads lazily."""
    found: dict[str, Any] = object.__getattribute__(module, "__dict__") if issubclass(type(module), ModuleType) else {}
    return found


def refill(container: Any, add: Callable[[Any], None], saved: object) -> None:
    container.clear()
    add(saved)


def reset_class(kind: type, saved: dict[str, object]) -> None:
    for name in vars(kind).keys() - saved.keys():
        delattr(kind, name)
    for name, value in saved.items():
        if name not in vars(kind) or vars(kind)[name] is not value:
            setattr(kind, name, value)


class Snapshot:
    """The variables of the model's own modules as they were once it had loaded, and all that they hold."""

    def __init__(self, folder: str) -> None:
        self.folder = folder
        self.known = set(sys.modules)
        self.own = {name for name in self.known if self.is_own_module(name)}
        self.undo: list[Callable[[], object]] = []
        self.generators: list[Callable[[int], object]] = []
        # What a model imported from a library stays the library's.
        seen = {id(value): value for name in self.known - self.own for value in variables(sys.modules[name]).values()}
        seen[id(__builtins__)] = __builtins__
        waiting: list[object] = [variables(sys.modules[name]) for name in sorted(self.own)]
        while waiting:
            value = waiting.pop()
            if type(value) not in (int, float, str) and id(value) not in seen:
                seen[id(value)] = value
                waiting.extend(self.save(value))

    def is_own_module(self, name: str) -> bool:
        return is_own(str(variables(sys.modules[name]).get("__file__")), self.folder)

    def save(self, value: Any) -> Iterable[object]:
        """Records how to put one value back, and returns the values in it."""
        kind = type(value)
        if kind in (dict, defaultdict, OrderedDict, Counter):
            self.undo.append(partial(refill, value, value.update, dict(value)))
            return list(value.values())
        if kind in (list, deque, set):
            self.undo.append(partial(refill, value, value.update if kind is set else value.extend, list(value)))
            return () if kind is set else list(value)
        if issubclass(kind, tuple):
            return list(value)
        if kind is FunctionType and value.__module__ in self.own:
            return [value.__defaults__, value.__kwdefaults__, vars(value), value.__closure__]
        if kind is CellType and value != CellType():
            self.undo.append(partial(setattr, value, "cell_contents", value.cell_contents))
            return [value.cell_contents]
        if issubclass(kind, type):
            if value.__module__ not in self.own:
                return ()
            self.undo.append(partial(reset_class, value, dict(vars(value))))
            return list(vars(value).values())
        if kind is SimpleNamespace or kind.__module__ in self.own:
            return [getattr(value, "__dict__", None)]
        if kind is random.Random:
            self.generators.append(value.seed)
        elif str(kind.__module__).startswith("numpy"):
            self.save_numpy(value)
        return ()

    def save_numpy(self, value: Any) -> None:
        name = type(value).__name__
        if name == "ndarray" and value.flags.writeable and value.nbytes <= LARGEST_ARRAY_BYTES:
            self.undo.append(partial(sys.modules["numpy"].copyto, value, value.copy()))
        elif name == "RandomState":
            self.generators.append(value.seed)
        elif name == "Generator":
            bits = value.bit_generator
            self.generators.append(lambda seed: setattr(bits, "state", type(bits)(seed).state))

    def restore(self, seed: int) -> None:
        """Puts all back, and gives each generator among the variables a stream of its own from the seed."""
        for name in sys.modules.keys() - self.known:
            if self.is_own_module(name):
                del sys.modules[name]
            else:
                self.known.add(name)
        for undo in self.undo:
            undo()
        seeds = random.Random(seed)
        for reseed in self.generators:
            reseed(seeds.getrandbits(32))
