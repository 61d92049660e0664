/* Times a guarded query on one small block of a circuit of independent blocks: among few blocks,
 * among a hundred times as many, and after many retired guards. A solver whose calls cost what they
 * touch takes the same time in all three. It needs only IPASIR, so it links with any solver.
 *
 * Usage: flat-cost [BLOCKS [GUARDS]] */
#include <ipasir.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

enum { INPUTS = 8, GATES = 24, SIGNALS = INPUTS + GATES, GUARDED_LITERALS = 3 };
enum { DEFAULT_BLOCKS = 20, SCALE = 100, DEFAULT_GUARDS = 1000000 };
enum { MAX_BLOCKS = 10000, MAX_GUARDS = 1000000000 };
enum { ROUNDS = 5, QUERIES_PER_ROUND = 2000 };

struct client {
  void *solver;
  int32_t next_guard;
  uint64_t random;
};

/* Knuth's linear congruential generator, whose high bits are the good ones. */
static int32_t draw_below(struct client *client, int32_t limit) {
  client->random = client->random * UINT64_C(6364136223846793005) + 1;
  return (int32_t)(client->random >> 33) % limit;
}

static int32_t with_any_sign(struct client *client, int32_t literal) {
  return draw_below(client, 2) ? literal : -literal;
}

/* ---- The circuit and its queries ---- */

static int32_t signal_of(int32_t block, int32_t index) { return 1 + block * SIGNALS + index; }

static void add_clause(struct client *client, const int32_t *literals) {
  do ipasir_add(client->solver, *literals);
  while (*literals++);
}

/* All blocks are alike, and each gate reads the one before it. */
static void add_block(struct client *client, int32_t block) {
  client->random = 1;
  for (int32_t gate = INPUTS; gate < SIGNALS; gate++) {
    int32_t output = signal_of(block, gate), left = -signal_of(block, gate - 1);
    int32_t right = with_any_sign(client, signal_of(block, draw_below(client, gate - 1)));
    add_clause(client, (int32_t[]){-output, left, 0});
    add_clause(client, (int32_t[]){-output, right, 0});
    add_clause(client, (int32_t[]){output, -left, -right, 0});
  }
}

/* As IC3 asks: a clause on a new guard, a solve, a look at the answer, and the guard retired. */
static void ask(struct client *client, int32_t block) {
  int32_t guard = client->next_guard++;
  int32_t output = with_any_sign(client, signal_of(block, SIGNALS - 1));
  int32_t clause[GUARDED_LITERALS + 2] = {-guard};
  for (int32_t i = 0; i < GUARDED_LITERALS; i++)
    clause[1 + i] = with_any_sign(client, signal_of(block, 2 * i + draw_below(client, 2)));
  add_clause(client, clause);
  ipasir_assume(client->solver, guard);
  ipasir_assume(client->solver, output);
  int result = ipasir_solve(client->solver);
  if (result == 10) {
    for (int32_t i = 0; i < INPUTS; i++) ipasir_val(client->solver, signal_of(block, i));
  } else if (result == 20) {
    ipasir_failed(client->solver, output);
  } else {
    fputs("flat-cost: the solver gave no answer\n", stderr);
    exit(EXIT_FAILURE);
  }
  add_clause(client, (int32_t[]){-guard, 0});
}

/* Asks about every block once, so that a solver gains nothing by never having looked at them. */
static struct client new_client(int32_t blocks) {
  struct client client = {.solver = ipasir_init(), .next_guard = signal_of(blocks, 0)};
  for (int32_t block = 0; block < blocks; block++) add_block(&client, block);
  for (int32_t block = 0; block < blocks; block++) ask(&client, block);
  return client;
}

/* ---- Measuring ---- */

/* Of processor time. The median round is spared both the warming up and the machine's noise. */
static double microseconds_per_query(struct client *client) {
  double sorted[ROUNDS];
  for (int round = 0; round < ROUNDS; round++) {
    client->random = 2;
    clock_t start = clock();
    for (int query = 0; query < QUERIES_PER_ROUND; query++) ask(client, 0);
    double time = 1e6 * (double)(clock() - start) / CLOCKS_PER_SEC / QUERIES_PER_ROUND;
    int place = round;
    for (; place && sorted[place - 1] > time; place--) sorted[place] = sorted[place - 1];
    sorted[place] = time;
  }
  return sorted[ROUNDS / 2];
}

static double peak_bytes(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return (double)usage.ru_maxrss;
#else
  return 1024 * (double)usage.ru_maxrss;
#endif
}

static void measure_guards(struct client *client, int32_t guards, double base) {
  double bytes = peak_bytes();
  for (int32_t guard = 0; guard < guards; guard++) ask(client, 0);
  bytes = peak_bytes() - bytes;
  double time = microseconds_per_query(client);
  printf("%10ld retired guards  %10.2f us per query  ratio %.2f  %.1f bytes per guard\n",
         (long)guards, time, time / base, bytes / guards);
}

static void measure_blocks(int32_t blocks, double base) {
  struct client client = new_client(blocks);
  double time = microseconds_per_query(&client);
  printf("%10ld blocks          %10.2f us per query  ratio %.2f\n", (long)blocks, time,
         time / base);
  ipasir_release(client.solver);
}

/* 0 if the text is no count up to the limit. */
static int32_t parse_count(const char *text, int32_t limit) {
  char *end;
  long count = strtol(text, &end, 10);
  return *end || count < 1 || count > limit ? 0 : (int32_t)count;
}

int main(int count, char **arguments) {
  int32_t blocks = count > 1 ? parse_count(arguments[1], MAX_BLOCKS) : DEFAULT_BLOCKS;
  int32_t guards = count > 2 ? parse_count(arguments[2], MAX_GUARDS) : DEFAULT_GUARDS;
  if (count > 3 || !blocks || !guards) {
    fprintf(stderr, "usage: flat-cost [BLOCKS (1..%d) [GUARDS (1..%d)]]\n", MAX_BLOCKS, MAX_GUARDS);
    return EXIT_FAILURE;
  }
  puts(ipasir_signature());
  struct client client = new_client(blocks);
  double base = microseconds_per_query(&client);
  printf("%10ld blocks          %10.2f us per query\n", (long)blocks, base);
  measure_guards(&client, guards, base); /* first, or the large circuit would set the peak */
  ipasir_release(client.solver);
  measure_blocks(SCALE * blocks, base);
  return EXIT_SUCCESS;
}
