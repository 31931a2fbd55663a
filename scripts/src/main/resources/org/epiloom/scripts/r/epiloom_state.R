# Makes each call of a model start alike, so that no result depends on which calls a worker served before.

# Returns a function of a seed. It puts back the global variables as they are now, and every environment that can be
# reached from them but those of packages, and then seeds the generator.
snapshot <- function() {
  saved <- list()

  all_names <- function(place) ls(place, all.names = TRUE, sorted = FALSE)

  variables <- function(place) {
    active <- function(name) bindingIsActive(name, place)
    Filter(Negate(active), setdiff(all_names(place), c("...", ".Random.seed")))
  }

  # A closure's environment may hold an argument that cannot be evaluated.
  read <- function(name, place) tryCatch(structure(list(get(name, place)), names = name), error = function(fault) NULL)

  is_new <- function(place) {
    environmentName(place) %in% c("", "R_GlobalEnv") && !inherits(place, "srcfile") &&
      !any(vapply(saved, function(one) identical(one$place, place), NA))
  }

  visit <- function(value) {
    if (is.function(value)) value <- environment(value)
    if (isS4(value) && is.environment(value)) value <- as.environment(value)
    if (is.list(value)) {
      lapply(unclass(value), visit)
    } else if (is.environment(value) && is_new(value)) {
      values <- as.list(unlist(lapply(variables(value), read, value), recursive = FALSE))
      free <- !vapply(as.character(names(values)), bindingIsLocked, NA, value)
      saved[[length(saved) + 1]] <<- list(place = value, values = values[free], names = all_names(value))
      visit(values)
      if (!identical(value, globalenv())) visit(parent.env(value))
    }
  }

  visit(globalenv())
  kinds <- RNGkind()
  folder <- getwd()

  function(seed) {
    for (one in saved) {
      added <- setdiff(all_names(one$place), one$names)
      if (length(added) > 0) rm(list = added, envir = one$place)
      list2env(one$values, one$place)
    }
    setwd(folder)
    if (!identical(RNGkind(), kinds)) RNGkind(kinds[1], kinds[2], kinds[3])
    set.seed(seed)
  }
}
