package org.epiloom.report.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The CSV files of a run, and the columns that each always has. */
enum ResultTable {
    FORECASTS("model_id,location,target,origin_date,horizon,target_end_date,output_type,output_type_id,value"),
    LATEST("model_id,location,target,origin_date,horizon,target_end_date,median,lower_50,upper_50,lower_95,upper_95"),
    LEADERBOARD("model_id,sample,n"),
    SCORES("model_id,location,origin_date,horizon,target_end_date,observed"),
    BREAKDOWN("by,group,model_id,n"),
    CURVES("model_id,what_if,location,date,series,value"),
    BANDS("model_id,what_if,location,date,series,quantile,value"),
    FITS("model_id,location,origin_date,status,loss,evaluations,message"),
    PARAMETERS("model_id,location,origin_date,parameter,value,lower,upper,note"),
    FINDINGS("model_id,what_if,location,origin_date,finding,value,lower,upper"),
    SAMPLES(FORECASTS.columns),
    DRAWS("model_id,location,origin_date,chain,draw,name,value"),
    PROFILES("model_id,location,origin_date,name,value,log_likelihood"),
    SENSITIVITY("model_id,what_if,location,outcome,parameter,prcc,lower,upper,draws");

    private final String columns;

    ResultTable(String columns) {
        this.columns = columns;
    }

    /** Returns whether the file is written only by a run that has rows for it. */
    boolean isOptional() {
        return this == SAMPLES || this == DRAWS || this == PROFILES || this == SENSITIVITY;
    }

    String fileName() {
        return name().toLowerCase(Locale.ROOT) + ".csv";
    }

    /** Returns the header, with any metrics after the usual columns, and then any further ones. */
    MetricHeader header(List<String> metrics, List<String> further) {
        return new MetricHeader(List.of(columns.split(",", -1)), metrics, further);
    }

    /** Starts the file in a folder, with that header. */
    CsvOut create(Path folder, List<String> metrics, List<String> further) throws IOException {
        return CsvOut.to(folder.resolve(fileName()), header(metrics, further).columns());
    }
}
