package org.epiloom.data.dataset;

/** The faults of surveillance data that the data check looks for in each series. */
enum DataAnomaly {
    ABSENT("there are no values", "Models that need them are skipped there"),
    UNREVISED("the newest revision has no values", "Models see whatever earlier revisions had"),
    GAPS("there are gaps", "They stay gaps"),
    UNEVEN(
            "there are gaps in the totals",
            "The rise over each gap is used as one sum, which 'epiloom data --sums' shows. A period inside it has no count of its own, and is not scored"),
    SPARSE(
            "many periods have no value and no count is 0",
            "Models pass over gaps, so if these were zeros the forecasts are too high. If a period without a row had none, set absent_rows: zero in the source; an empty cell needs a 0"),
    STOPS("the series stops early", "Nothing is filled in"),
    ZERO("the series drops to zero and stays there", "Reporting may have ended"),
    INCOMPLETE(
            "the newest count is far below the recent ones",
            "If its period is not fully reported, the forecasts are too low: delete its row or empty its cell until it is"),
    FALLS("a total falls or a count is negative", "It is kept but not scored; see repair: spread-corrections"),
    BACKLOG("a backlog seems to land at once", "It is kept; see repair: spread-backlogs"),
    WEEKLY("daily rows seem to be reported once a week", "See period: week, or repair: trailing-mean"),
    RISES("the counts never fall, as if they were running totals", "If they are, set kind: cumulative"),
    SWINGS("the totals fall about as often as they rise, as if they were counts", "If they are, set kind: new"),
    EXCEEDS("the total is above that of cases", "Active cases derived from it are negative"),
    OUTNUMBERS("a value is above the population", "Give the population in people, and not in thousands or millions");

    private final String finding;
    private final String advice;

    DataAnomaly(String finding, String advice) {
        this.finding = finding;
        this.advice = advice;
    }

    String finding() {
        return finding;
    }

    String advice() {
        return advice;
    }
}
