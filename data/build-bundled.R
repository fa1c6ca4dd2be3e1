# Builds bundled/ionosphere.libsvm and bundled/breast-cancer.libsvm from the R package mlbench
# (Debian: r-cran-mlbench). From this folder:  Rscript build-bundled.R
data(Ionosphere, BreastCancer, package = "mlbench")

# Maps a column onto [-1, 1]; a constant column becomes 0.
scaled <- function(column) {
  x <- as.numeric(as.character(column))
  if (min(x) == max(x)) 0 * x else -1 + 2 * (x - min(x)) / (max(x) - min(x))
}

write_libsvm <- function(features, positive, file) {
  rows <- apply(sapply(features, scaled), 1, function(row) {
    kept <- which(row != 0)
    paste(sprintf("%d:%.6g", kept, row[kept]), collapse = " ")
  })
  output <- file(file.path("bundled", file), "wb")
  writeLines(paste(ifelse(positive, "+1", "-1"), rows), output)
  close(output)
}

write_libsvm(Ionosphere[1:34], Ionosphere$Class == "good", "ionosphere.libsvm")

# As in the LIBSVM collection, the 16 incomplete rows go and the sample id stays as feature 1.
complete <- na.omit(BreastCancer)
write_libsvm(complete[1:10], complete$Class == "malignant", "breast-cancer.libsvm")
