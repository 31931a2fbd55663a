# Serves one model's forecast() to Epiloom. docs/script-protocol.md describes the messages.
# The model gets the global environment. This code looks only in base R, so no name of the model's can disturb it.
local(envir = new.env(parent = baseenv()), {
  own_file <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[1])
  state <- new.env(parent = baseenv())
  sys.source(file.path(dirname(gsub("~+~", " ", own_file, fixed = TRUE)), "epiloom_state.R"), state)
  script <- commandArgs(trailingOnly = TRUE)[1]
  folder <- normalizePath(".", "/")

  read_integers <- function(connection, count) readBin(connection, "integer", count, size = 4, endian = "little")

  read_frame <- function(connection) {
    sizes <- read_integers(connection, 3)
    text <- readBin(connection, "raw", sizes[1])
    words <- readBin(text, "character", sum(text == 0))
    Encoding(words) <- "UTF-8"
    numbers <- readBin(connection, "double", sizes[2] * sizes[3], endian = "little")
    numbers[is.nan(numbers)] <- NA
    list(key = words[1], words = words[-1], numbers = numbers)
  }

  # A matrix goes row by row, and a vector as one row.
  frame <- function(words, numbers = numeric()) {
    text <- unlist(lapply(enc2utf8(words), function(word) c(charToRaw(word), as.raw(0))))
    shape <- if (is.matrix(numbers)) dim(numbers) else c(1L, length(numbers))
    c(
      writeBin(c(length(text), shape), raw(), size = 4, endian = "little"),
      text,
      writeBin(as.double(t(numbers)), raw(), endian = "little")
    )
  }

  send <- function(connection, frames) {
    writeBin(do.call(c, c(list(writeBin(length(frames), raw(), size = 4, endian = "little")), frames)), connection)
  }

  mistake <- function(...) stop(structure(class = c("mistake", "error", "condition"), list(message = paste0(...))))

  option_value <- function(kind, words, numbers) {
    switch(kind, integer = as.integer(numbers), number = numbers, flag = numbers != 0, words)
  }

  # Returns all that forecast() may ask for, by name.
  arguments <- function(request, joint) {
    given <- list(options = list())
    tables <- list()
    for (part in request) {
      words <- part$words
      switch(part$key,
        horizon = , samples = , seed = given[[part$key]] <- as.integer(part$numbers),
        target = , period = given[[part$key]] <- words,
        levels = given$levels <- part$numbers,
        option = given$options[[words[1]]] <- option_value(words[2], words[-(1:2)], part$numbers),
        locations = {
          locations <- words
          given$population <- structure(part$numbers, names = if (joint) words)
        },
        table = tables[[words]] <- list(
          location = rep(locations, each = length(part$numbers)),
          date = .Date(rep(part$numbers, length(locations)))
        ),
        column = tables[[words[1]]][[words[2]]] <- part$numbers
      )
    }
    c(given, lapply(tables, list2DF))
  }

  numbers_frame <- function(words, value) {
    if (is.data.frame(value)) value <- as.matrix(value)
    if (!(is.numeric(value) || (is.logical(value) && all(is.na(value)))) || length(dim(value)) > 2) {
      mistake("'", words[1], "' must be a vector or a matrix of numbers, but is of class ", class(value)[1])
    }
    frame(words, unclass(value))
  }

  is_named_list <- function(value) is.list(value) && !is.data.frame(value) && !is.null(names(value))

  frames_of <- function(location, result) {
    if (!is_named_list(result)) {
      mistake("a forecast is a named list, such as list(points = ...), but this is of class ", class(result)[1])
    }
    frames <- Map(names(result), result, f = function(key, value) {
      if (is.null(value)) {
        list()
      } else if (is.character(value) && length(value) == 1) {
        list(frame(c(key, location, value)))
      } else if (key == "findings") {
        Map(function(name, number) numbers_frame(c(key, location, name), number), names_of(value), value)
      } else {
        list(numbers_frame(c(key, location), value))
      }
    })
    unlist(unname(frames), recursive = FALSE, use.names = FALSE)
  }

  names_of <- function(findings) {
    if (length(names(findings)) < length(findings)) mistake("each of the findings needs a name")
    as.character(names(findings))
  }

  answer <- function(given, joint) {
    forecast <- globalenv()$forecast
    location <- given$history$location[1]
    wanted <- formals(forecast)
    required <- names(wanted)[vapply(wanted, function(default) identical(default, quote(expr = )), NA)] # nolint
    for (name in setdiff(required, c(names(given), "..."))) {
      mistake("forecast() has the argument '", name, "', but Epiloom gives only ", toString(sort(names(given))))
    }
    if (!"..." %in% names(wanted)) given <- given[names(given) %in% names(wanted)]
    # Passing names, not values, keeps the whole history out of each warning's text.
    call <- as.call(c(quote(forecast), sapply(names(given), as.name, simplify = FALSE)))
    result <- eval(call, given, globalenv())
    if (!joint) {
      return(frames_of(location, result))
    }
    if (!is_named_list(result) || !all(vapply(result, is.list, NA))) {
      mistake("a joint model returns a list with a forecast under each location's name")
    }
    unlist(Map(frames_of, names(result), result), recursive = FALSE, use.names = FALSE)
  }

  # Returns the innermost line that is the model's own, since that is the one its author can change.
  place_in <- function(calls) {
    for (line in rev(Filter(Negate(is.null), lapply(calls, attr, "srcref")))) {
      file <- attr(line, "srcfile")
      path <- normalizePath(c(file$filename, file.path(file$wd, file$filename)), "/", mustWork = FALSE)
      path <- path[startsWith(path, paste0(folder, "/")) & file.exists(path)]
      if (length(path) > 0) {
        return(paste0(substring(path[1], nchar(folder) + 2), ":", line[1]))
      }
    }
    script
  }

  # Returns the frames that the work gives, or those of its error.
  attempt <- function(work) {
    calls <- list()
    tryCatch(
      withCallingHandlers(work, error = function(fault) calls <<- sys.calls()),
      error = function(fault) {
        said <- conditionMessage(fault)
        # A syntax error names its own file and line.
        placed <- grepl("^[^:\n]+:[0-9]+:[0-9]+: ", said)
        list(frame(c("error", if (placed) sub("\n.*", "", said) else paste0(place_in(calls), ": ", said))))
      }
    )
  }

  load_model <- function() {
    eval(parse(script, keep.source = TRUE, encoding = "UTF-8"), globalenv())
    if (!is.function(globalenv()$forecast)) mistake("it has no function called forecast")
    list()
  }

  # Standard input closes when Epiloom ends, however it ends. R has no threads, so an idle copy of it keeps watch.
  end_with_epiloom <- function() {
    worker <- Sys.getpid()
    parallel::mcparallel(detached = TRUE, mc.set.seed = FALSE, {
      tryCatch(readLines(file("stdin")), interrupt = identity)
      tools::pskill(c(worker, Sys.getpid()), tools::SIGKILL)
    })
  }

  connect <- function() {
    a_month <- 30 * 24 * 3600
    port <- as.integer(Sys.getenv("EPILOOM_PORT"))
    given <- list(host = "127.0.0.1", port = port, open = "r+b", blocking = TRUE, timeout = a_month)
    if ("options" %in% names(formals(socketConnection))) given$options <- "no-delay"
    do.call(socketConnection, given)
  }

  serve <- function() {
    if (.Platform$OS.type == "unix") {
      watch <- end_with_epiloom()
      # The pause lets R collect its child, which nobody else might in a container.
      on.exit({
        tools::pskill(watch$pid, tools::SIGKILL)
        Sys.sleep(0.02)
      })
    }
    options(keep.source = TRUE, warn = 1)
    connection <- connect()
    writeBin(charToRaw(Sys.getenv("EPILOOM_TOKEN")), connection)
    Sys.unsetenv(c("EPILOOM_PORT", "EPILOOM_TOKEN"))
    set.seed(0)
    greeting <- attempt(load_model())
    restore <- state$snapshot()
    send(connection, greeting)
    while (length(count <- read_integers(connection, 1)) == 1) {
      request <- lapply(seq_len(count), function(i) read_frame(connection))
      joint <- "joint" %in% vapply(request, `[[`, "", "key")
      given <- arguments(request, joint)
      send(connection, attempt({
        restore(given$seed)
        answer(given, joint)
      }))
    }
  }

  serve()
})
