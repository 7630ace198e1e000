/* Several digital PID controllers, written by the PID workbench. It is C89, and needs no library.
 *
 *     struct loops loops;
 *     loops_start(&loops, measurement, load, output);
 *     ... every LOOPS_PERIOD seconds:
 *     loops_update(&loops, setpoint, measurement, load, output);
 *
 * setpoint, measurement and output have an entry for each LOOP_ below. An inner loop's setpoint is
 * its outer loop's output, so its own entry is not read. load has an entry for each LOAD_, and may
 * be 0 if there are none. A loop with feedforward from its setpoint's rate reads that, per second,
 * from loops.pid[LOOP_...].setpoint_rate.
 *
 * While loops.manual[LOOP_...] is set, that loop's output is yours to set. The loops outside it
 * follow their inner loop's measurement, so each goes back to automatic without a bump.
 * ${order}
 */
#include <float.h>

#define LOOPS_PERIOD (${period}) /* seconds */
#define LOOPS_COUNT ${count}
#define LOOPS_PATHS ${path_count} /* of feedforward from a load */

${names}

${parts}
/* Outer loops come first. */
static const struct loops_wiring {
    int outer; /* the loop that sets its setpoint, or -1 */
    int inner; /* the loop whose setpoint it sets, or -1 */
    unsigned long every; /* it runs at one call in so many */
    struct pid_settings settings;
} loops_wiring[LOOPS_COUNT] = {
${loops}
};

#if LOOPS_PATHS > 0
static const struct loops_path {
    int loop;
    int load;
    struct pid_lead_lag filter;
} loops_paths[LOOPS_PATHS] = {
${paths}
};
#endif

struct loops {
    int manual[LOOPS_COUNT];
    struct pid pid[LOOPS_COUNT];
    unsigned long wait[LOOPS_COUNT];
#if LOOPS_PATHS > 0
    double first_load[LOOPS_PATHS];
    double lagged_load[LOOPS_PATHS];
#endif
};

void loops_start(struct loops *loops, const double *measurement, const double *load, double *output);
void loops_update(struct loops *loops, const double *setpoint, const double *measurement,
                  const double *load, double *output);

static double loops_feedforward(struct loops *loops, int loop, const double *load)
{
    double sum = 0.0;
#if LOOPS_PATHS > 0
    int i;

    for (i = 0; i < LOOPS_PATHS; i++) {
        if (loops_paths[i].loop == loop) {
            sum += pid_lead_lag_step(&loops_paths[i].filter, &loops->lagged_load[i], loops->pid[loop].settings.period,
                                     load[loops_paths[i].load] - loops->first_load[i]);
        }
    }
#else
    (void) loops;
    (void) loop;
    (void) load;
#endif
    return sum;
}

static int loops_is_open(const struct loops *loops, int loop)
{
    return loop >= 0 && (loops->manual[loop] || loops_is_open(loops, loops_wiring[loop].inner));
}

/* Keeps a loop that is not in control ready to take over. */
static void loops_follow(struct pid *pid, double measurement, double output, double feedforward)
{
    if (pid_is_finite(measurement + output)) {
        pid_clear(pid, measurement);
        pid->feedforward = feedforward;
        pid_take_over(pid, measurement, output);
    }
}

/* By how much the last setpoint would have had to differ for the demand to keep within the limits. */
static double loops_unmet_setpoint(const struct pid *pid)
{
    double kp = pid->settings.kp;
    double step = pid->settings.ki * pid->settings.period;
    double gain = kp * kp >= step * step ? kp : step;

    return gain > 0.0 || gain < 0.0 ? pid->cut / gain : 0.0;
}

/* Takes over a steady plant without a bump, with every loop in automatic. Give the present output
 * of each loop that drives an input; those of the outer loops are filled in. */
void loops_start(struct loops *loops, const double *measurement, const double *load, double *output)
{
    int i;

    for (i = 0; i < LOOPS_COUNT; i++) {
        if (loops_wiring[i].inner >= 0) {
            output[i] = measurement[loops_wiring[i].inner];
        }
        loops->manual[i] = 0;
        loops->wait[i] = 0;
        loops->pid[i].settings = loops_wiring[i].settings;
        pid_clear(&loops->pid[i], measurement[i]);
        pid_take_over(&loops->pid[i], measurement[i], output[i]);
    }
#if LOOPS_PATHS > 0
    for (i = 0; i < LOOPS_PATHS; i++) {
        loops->first_load[i] = load[loops_paths[i].load];
        loops->lagged_load[i] = 0.0;
    }
#else
    (void) load;
#endif
}

/* Sets the outputs to hold until the next call. */
void loops_update(struct loops *loops, const double *setpoint, const double *measurement,
                  const double *load, double *output)
{
    int i;

    for (i = 0; i < LOOPS_COUNT; i++) {
        const struct loops_wiring *wiring = &loops_wiring[i];
        struct pid *pid = &loops->pid[i];

        if (loops->wait[i] == 0) {
            double feedforward = loops_feedforward(loops, i, load);

            if (loops_is_open(loops, i)) {
                double held = loops_is_open(loops, wiring->inner) ? measurement[wiring->inner] : output[i];

                loops_follow(pid, measurement[i], held, feedforward);
            } else {
                pid->feedforward = feedforward;
                pid_step(pid, wiring->outer < 0 ? setpoint[i] : output[wiring->outer], measurement[i]);
            }
        }
        if (!loops->manual[i] || loops_is_open(loops, wiring->inner)) {
            output[i] = pid->output;
        }
    }
    /* An outer loop must not wind up while its inner one is at a limit. */
    for (i = LOOPS_COUNT - 1; i >= 0; i--) {
        struct pid *pid = &loops->pid[i];

        if (loops->wait[i] == 0) {
            if (loops_wiring[i].inner >= 0 && !loops_is_open(loops, i)) {
                double unmet = loops_unmet_setpoint(&loops->pid[loops_wiring[i].inner]);

                pid->cut += unmet;
                pid->integral += pid->settings.tracking * unmet;
            }
            loops->wait[i] = loops_wiring[i].every;
        }
        loops->wait[i]--;
    }
}
