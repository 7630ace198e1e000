package pid.bench.network;

import java.util.List;
import java.util.Locale;
import pid.bench.Survey;
import pid.core.compare.Spread;
import pid.fixtures.network.GeneratedNetwork;
import pid.fixtures.network.NetworkVerdict;

/** Tunes and judges generated networks. Its optional arguments are their number and the seed. */
public final class NetworkSurvey {
  private static final int NETWORKS = 40;

  private NetworkSurvey() {}

  public static void main(String[] args) {
    Survey survey = Survey.of(args, "NetworkSurvey", NETWORKS);
    List<NetworkVerdict> rows =
        survey.run(
            (tuner, index) -> NetworkVerdict.of(tuner, GeneratedNetwork.of(survey.seed(), index)),
            NetworkVerdict::text);
    System.out.printf(
        Locale.ROOT,
        "%d of %d trials unstable; %d statements denied; %d of %d networks keep their Ms; median of %.0f evaluations%n",
        rows.stream().mapToLong(NetworkVerdict::unstable).sum(),
        rows.stream().mapToInt(NetworkVerdict::trials).sum(),
        rows.stream().mapToInt(NetworkVerdict::denied).sum(),
        rows.stream().filter(NetworkVerdict::keepsMs).count(),
        rows.size(),
        Spread.of(rows.stream().mapToDouble(NetworkVerdict::trials)).median());
  }
}
