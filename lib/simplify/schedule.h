#ifndef WATCH_SIMPLIFY_SCHEDULE_H
#define WATCH_SIMPLIFY_SCHEDULE_H
struct schedule {
  int unused;
};
#endif
