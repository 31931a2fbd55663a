# Lints the R files below a folder, and fails if there is anything to mend.
linters <- lintr::linters_with_defaults(
  line_length_linter = lintr::line_length_linter(120),
  # It adds up all the functions in a local() block as if they were one.
  cyclocomp_linter = NULL
)
found <- lintr::lint_dir(commandArgs(trailingOnly = TRUE)[1], linters = linters)
print(found)
quit(status = as.integer(length(found) > 0))
