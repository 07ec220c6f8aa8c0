package org.varlab.internal.radial;

import java.util.Arrays;

/**
 * Steps through every radial configuration of a feeder that has loops, once each. Whichever branch
 * of a chain opens, the verdict is the same, so only sets of chains are tested.
 */
public final class Configurations {
  private final Loops.Opener opener;
  private final int[][] chains;

  // One entry for each open branch: its chain, its place in that, and its signature's place.
  private final int[] chain;
  private final int[] link;
  private final int[] kept;

  /** Starts at the first configuration. */
  public Configurations(Loops loops) {
    opener = loops.new Opener();
    chains = loops.chains();
    chain = new int[loops.count()];
    link = new int[chain.length];
    kept = new int[chain.length];
    chooseChains(0, 0);
  }

  /** The positions of the branches that are open in the present configuration. */
  public int[] open() {
    int[] open = new int[chain.length];
    Arrays.setAll(open, i -> chains[chain[i]][link[i]]);
    return open;
  }

  /** Moves to the next configuration, and says whether there was one. */
  public boolean advance() {
    int last = chain.length - 1;
    for (int i = last; i >= 0; i--) {
      link[i] = (link[i] + 1) % chains[chain[i]].length;
      if (link[i] > 0) {
        return true;
      }
    }
    opener.close(kept[last]);
    return chooseChains(last, chain[last] + 1);
  }

  /** Completes the ascending choice of chains from this depth on, backing up where it must. */
  private boolean chooseChains(int firstDepth, int firstChain) {
    int depth = firstDepth;
    int next = firstChain;
    while (depth < chain.length) {
      if (next + chain.length - depth <= chains.length) {
        chain[depth] = next;
        kept[depth] = opener.tryOpening(chains[next++][0]);
        depth += kept[depth] == FeederTree.NONE ? 0 : 1;
      } else if (depth == 0) {
        return false;
      } else {
        opener.close(kept[--depth]);
        next = chain[depth] + 1;
      }
    }
    return true;
  }
}
