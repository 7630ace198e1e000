package pid.tuner.network;

import pid.core.loop.Requirement;

/** One requirement of one loop of a network. */
record LoopRequirement(int loop, Requirement requirement) {}
