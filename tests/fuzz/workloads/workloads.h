/* The kinds of use that the fuzzer imitates. A workload may find the client in mid-script, after
 * another one. A new workload needs a file here and a row in generate.c. */
#ifndef FUZZ_WORKLOADS_H
#define FUZZ_WORKLOADS_H

#include "fuzz/client.h"

void workload_oddities(struct client *client);
void workload_random(struct client *client);
void workload_colouring(struct client *client);
void workload_miter(struct client *client);
void workload_arithmetic(struct client *client);
void workload_bmc(struct client *client);
void workload_ic3(struct client *client);
void workload_guards(struct client *client);
void workload_parity(struct client *client);
void workload_linear(struct client *client);
void workload_knapsacks(struct client *client);
void workload_domains(struct client *client);

#endif
