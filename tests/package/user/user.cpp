#include <freeboard/batch/run.hpp>
#include <freeboard/store/export.hpp>
#include <iostream>

int main(int argc, char** argv) {
    if (argc != 3) {
        return 2;
    }
    freeboard::RunOptions options;
    options.study = argv[1];
    options.store = argv[2];
    const freeboard::Cluster cluster;
    freeboard::run_study(cluster, options);
    freeboard::export_table(freeboard::Store(options.store), "annual", freeboard::ExportFormat::csv,
                            std::cout);
}
