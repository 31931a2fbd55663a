package org.epiloom.engine.score;

import org.epiloom.api.score.Scores;

/** Running totals of scores. Two can be merged, so no score needs to be kept. */
final class Tally implements Scores {
    private long count;
    private double sum;
    private double max = Double.NEGATIVE_INFINITY;
    private double observedSum;
    private double lowestObserved = Double.POSITIVE_INFINITY;
    private double highestObserved = Double.NEGATIVE_INFINITY;

    Tally add(double score, double observed) {
        count++;
        sum += score;
        max = Math.max(max, score);
        observedSum += observed;
        lowestObserved = Math.min(lowestObserved, observed);
        highestObserved = Math.max(highestObserved, observed);
        return this;
    }

    void add(Tally other) {
        count += other.count;
        sum += other.sum;
        max = Math.max(max, other.max);
        observedSum += other.observedSum;
        lowestObserved = Math.min(lowestObserved, other.lowestObserved);
        highestObserved = Math.max(highestObserved, other.highestObserved);
    }

    /** Returns the totals of other scores for the same targets. */
    Tally withScores(double total, double largest) {
        Tally other = new Tally();
        other.add(this);
        other.sum = total;
        other.max = largest;
        return other;
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public double sum() {
        return sum;
    }

    @Override
    public double max() {
        return max;
    }

    @Override
    public double observedSum() {
        return observedSum;
    }

    @Override
    public double observedRange() {
        return highestObserved - lowestObserved;
    }
}
