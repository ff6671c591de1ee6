"""Side-by-side benchmarks. Each bench_NAME module has a run(folder) function."""
