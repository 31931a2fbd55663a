"""Serves one model's forecast() to Epiloom. docs/script-protocol.md describes the messages."""
from __future__ import annotations

import importlib.util
import inspect
import os
import signal
import socket
import struct
import sys
import threading
import traceback
from datetime import date
from functools import cache
from io import BufferedReader
from itertools import starmap
from typing import Any, Callable, Iterator, NamedTuple, Sequence

from epiloom_state import GlobalSeed, Snapshot, is_own

EPOCH = date(1970, 1, 1).toordinal()


class Frame(NamedTuple):
    words: list[str]
    numbers: Sequence[float]


class Mistake(Exception):
    """The model does not keep to what Epiloom asks of it."""


def read_exactly(stream: BufferedReader, size: int) -> bytes:
    data = stream.read(size)
    if len(data) < size:
        raise EOFError
    return data


def read_frame(stream: BufferedReader) -> Frame:
    size, rows, columns = struct.unpack("<3i", read_exactly(stream, 12))
    words = read_exactly(stream, size).decode().split("\0")[:-1]
    count = rows * columns
    return Frame(words, struct.unpack(f"<{count}d", read_exactly(stream, 8 * count)))


def read_message(stream: BufferedReader) -> list[Frame]:
    (count,) = struct.unpack("<i", read_exactly(stream, 4))
    return [read_frame(stream) for _ in range(count)]


def encode(words: list[str], rows: int = 0, columns: int = 0, packed: bytes = b"") -> bytes:
    text = "".join(word.replace("\0", " ") + "\0" for word in words).encode(errors="replace")
    return struct.pack("<3i", len(text), rows, columns) + text + packed


def send(connection: socket.socket, frames: list[bytes]) -> None:
    connection.sendall(b"".join([struct.pack("<i", len(frames)), *frames]))


@cache
def date_of(day: float) -> date:
    return date.fromordinal(EPOCH + int(day))


def option_value(kind: str, words: list[str], numbers: Sequence[float]) -> int | float | str | list[str]:
    if kind in ("words", "text"):
        return words if kind == "words" else words[0]
    return bool(numbers[0]) if kind == "flag" else int(numbers[0]) if kind == "integer" else numbers[0]


def arguments(request: list[Frame], joint: bool) -> dict[str, Any]:
    """Returns all that forecast() may ask for, by name."""
    given: dict[str, Any] = {"options": {}}
    locations: list[str] = []
    for (key, *words), numbers in request:
        if key in ("horizon", "samples", "seed"):
            given[key] = int(numbers[0])
        elif key in ("target", "period"):
            given[key] = words[0]
        elif key == "levels":
            given[key] = list(numbers)
        elif key == "option":
            given["options"][words[0]] = option_value(words[1], words[2:], numbers)
        elif key == "locations":
            locations = words
            given["population"] = dict(zip(words, numbers)) if joint else numbers[0]
        elif key == "table":
            dates = list(map(date_of, numbers))
            given[words[0]] = {"location": [name for name in locations for _ in dates], "date": dates * len(locations)}
        elif key == "column":
            given[words[0]][words[1]] = list(numbers)
    return given


def plain(value: Any) -> Any:
    """Returns the lists in an array or a table of NumPy or pandas, and anything else as it is."""
    if type(value) is list:
        return value
    value = value.to_numpy() if hasattr(value, "to_numpy") else value
    return value.tolist() if hasattr(value, "tolist") else value


def matrix(words: list[str], value: Any) -> bytes:
    value = plain(value)
    try:
        items = [plain(item) for item in value] if hasattr(value, "__iter__") else [value]
        rows = items if items and hasattr(items[0], "__len__") else [items]
        if len(set(map(len, rows))) > 1:
            raise Mistake(f"the rows of '{words[0]}' have different lengths")
        packed = b"".join(starmap(struct.Struct(f"<{len(rows[0])}d").pack, rows))
    except (TypeError, struct.error):
        raise Mistake(f"'{words[0]}' must be a list of numbers, or a list of such lists") from None
    return encode(words, len(rows), len(rows[0]), packed)


def frames_of(location: str, result: object) -> Iterator[bytes]:
    if not isinstance(result, dict):
        raise Mistake(f"a forecast is a dict, such as {{'points': [...]}}, but this is of type {type(result).__name__}")
    for key, value in result.items():
        if isinstance(value, str):
            yield encode([str(key), location, value])
        elif isinstance(value, dict):
            yield from (matrix([str(key), location, str(name)], number) for name, number in value.items())
        elif value is not None:
            yield matrix([str(key), location], value)


def answer(forecast: Callable[..., object], given: dict[str, Any], joint: bool) -> list[bytes]:
    locations = list(dict.fromkeys(given["history"]["location"]))
    wanted = inspect.signature(forecast).parameters
    if not any(parameter.kind is parameter.VAR_KEYWORD for parameter in wanted.values()):
        for name, parameter in wanted.items():
            if name not in given and parameter.default is parameter.empty:
                known = ", ".join(sorted(given))
                raise Mistake(f"forecast() has the argument '{name}', but Epiloom gives only {known}")
        given = {name: value for name, value in given.items() if name in wanted}
    result = forecast(**given)
    if not joint:
        return list(frames_of(locations[0], result))
    if not isinstance(result, dict) or not all(isinstance(one, dict) for one in result.values()):
        raise Mistake("a joint model returns a dict with a forecast under each location's name")
    return [frame for location, one in result.items() for frame in frames_of(str(location), one)]


def failure(fault: BaseException, script: str) -> list[bytes]:
    """Names the innermost line that is the model's own, since that is the one its author can change."""
    if isinstance(fault, Mistake):
        return [encode(["error", f"{os.path.relpath(script)}: {fault}"])]
    places = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(fault.__traceback__)]
    message = str(fault)
    if isinstance(fault, SyntaxError) and fault.filename:
        places.append((fault.filename, fault.lineno or 1))
        message = str(fault.msg)
    own = [f"{os.path.relpath(file)}:{line}" for file, line in places if is_own(file, os.getcwd())]
    place = own[-1] if own else os.path.relpath(script)
    return [encode(["error", f"{place}: {type(fault).__name__}{': ' if message else ''}{message}"])]


def load(script: str) -> Callable[..., object]:
    name = os.path.splitext(os.path.basename(script))[0]
    spec = importlib.util.spec_from_file_location(name, script)
    if spec is None or spec.loader is None:
        raise Mistake("the name of a Python file ends in .py")
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    forecast: Callable[..., object] | None = getattr(module, "forecast", None)
    if forecast is None or not callable(forecast):
        raise Mistake("it has no function called forecast")
    return forecast


def end_with_epiloom() -> None:
    """Standard input closes when Epiloom ends, however it ends. Then this process and its children end too."""
    lifeline = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    if sys.platform == "win32":
        return
    if os.getpgrp() != os.getpid():
        os.setpgid(0, 0)

    def watch() -> None:
        os.read(lifeline, 1)
        os.killpg(0, signal.SIGKILL)

    threading.Thread(target=watch, daemon=True).start()


def serve(script: str) -> None:
    end_with_epiloom()
    folder = os.getcwd()
    sys.path[0] = os.path.dirname(script)
    connection = socket.create_connection(("127.0.0.1", int(os.environ.pop("EPILOOM_PORT"))))
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    connection.sendall(os.environ.pop("EPILOOM_TOKEN").encode())
    stream = connection.makefile("rb")
    seed = GlobalSeed()
    try:
        forecast = load(script)
    except BaseException as fault:
        os.chdir(folder)
        send(connection, failure(fault, script))
        stream.read()
        return
    loaded, start = Snapshot(folder), os.getcwd()
    send(connection, [])
    while stream.peek(1):
        request = read_message(stream)
        joint = any(frame.words[0] == "joint" for frame in request)
        given = arguments(request, joint)
        try:
            os.chdir(start)
            loaded.restore(given["seed"])
            seed.set(given["seed"])
            reply = answer(forecast, given, joint)
        except BaseException as fault:
            os.chdir(folder)
            reply = failure(fault, script)
        send(connection, reply)


if __name__ == "__main__":
    serve(os.path.abspath(sys.argv[1]))
