# Has irace tune a task of bench/tuning.ts, at its default settings. Runs are asked for on stdout and answered on stdin.
suppressMessages({ library(irace); library(jsonlite) })
input <- file("stdin", "r")
task <- fromJSON(readLines(input, 1), simplifyVector = FALSE)
send <- function(message) cat("@", toJSON(message, auto_unbox = TRUE, digits = NA), "\n", sep = "")

describe <- function(name, domain) {
  if (is.null(domain$min)) return(sprintf('%s "" c (%s)', name, paste(seq_along(domain) - 1, collapse = ",")))
  kind <- paste0(if (isTRUE(domain$integer)) "i" else "r", if (isTRUE(domain$log)) ",log" else "")
  sprintf('%s "" %s (%s, %s)', name, kind, format(domain$min, scientific = FALSE), format(domain$max, scientific = FALSE))
}
parameters <- readParameters(text = paste(mapply(describe, names(task$parameters), task$parameters), collapse = "\n"), digits = 6)
defaults <- tempfile()
write.table(as.data.frame(task$defaults), defaults, row.names = FALSE, quote = FALSE)
settings <- function(configuration) lapply(as.list(configuration[names(task$parameters)]), as.numeric)

run <- function(experiment, scenario) {
  send(list(settings = settings(experiment$configuration), instance = as.integer(experiment$instance), seed = experiment$seed))
  flush(stdout())
  list(cost = as.numeric(readLines(input, 1)))
}
scenario <- list(targetRunner = run, instances = seq_len(task$instances) - 1, maxExperiments = task$budget, seed = task$seed,
                 configurationsFile = defaults, logFile = "", digits = 6)
send(list(settings = settings(irace(defaultScenario(scenario), parameters)[1, ])))
