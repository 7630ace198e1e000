package pid.bench.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import pid.bench.Services;
import pid.core.compare.Spread;
import pid.fixtures.network.GeneratedNetwork;
import pid.fixtures.network.NetworkVerdict;
import pid.tuner.DefaultTuner;

/** Tunes and judges generated networks. Its optional arguments are their number and the seed. */
public final class NetworkSurvey {
  private static final int NETWORKS = 40;

  private NetworkSurvey() {}

  public static void main(String[] args) {
    if (args.length > 2 || !Arrays.stream(args).allMatch(arg -> arg.matches("[1-9]\\d{0,2}"))) {
      System.err.println("usage: NetworkSurvey [NETWORKS [SEED]], each from 1 to 999");
      System.exit(2);
    }
    int count = args.length > 0 ? Integer.parseInt(args[0]) : NETWORKS;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 1;
    List<NetworkVerdict> rows = new ArrayList<>();
    try (DefaultTuner tuner = Services.tuner()) {
      for (int index = 0; index < count; index++) {
        rows.add(NetworkVerdict.of(tuner, GeneratedNetwork.of(seed, index)));
        System.out.println(index + " " + rows.get(index).text());
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%d of %d trials unstable; %d statements denied; %d of %d networks keep their Ms; median of %.0f evaluations%n",
        rows.stream().mapToLong(NetworkVerdict::unstable).sum(),
        rows.stream().mapToInt(NetworkVerdict::trials).sum(),
        rows.stream().mapToInt(NetworkVerdict::denied).sum(),
        rows.stream().filter(NetworkVerdict::keepsMs).count(),
        count,
        Spread.of(rows.stream().mapToDouble(NetworkVerdict::trials)).median());
  }
}
