/* What the headers of release 0.1.0 declared. */
#include "release/declared.h"

#include <ipasir.h>
#include <watch.h>
#include <watch_scan.h>

#if !defined(WATCH_VERSION) || !defined(WATCH_API) || !defined(IPASIR_API) ||                      \
    !defined(WATCH_SCAN_INLINE)
#error "a macro is gone"
#endif

/* ---- watch_scan.h ---- */

CONSTANT(WATCH_SCAN_NONE, SIZE_MAX);

TYPE(watch_scan_kind, enum watch_scan_kind *);
CONSTANT(WATCH_SCAN_NOSTATE, 0);
CONSTANT(WATCH_SCAN_RESTORE, 1);
CONSTANT(WATCH_SCAN_CIRCULAR, 2);
CONSTANT(WATCH_SCAN_MIDDLEOUT, 3);

struct released_watch_scan_list {
  size_t size;
  bool (*acceptable)(void *context, size_t index);
  void (*swap)(void *context, size_t a, size_t b);
  void *context;
};
TYPE(watch_scan_list, struct watch_scan_list *);
STRUCT(watch_scan_list);
MEMBER(watch_scan_list, size);
MEMBER(watch_scan_list, acceptable);
MEMBER(watch_scan_list, swap);
MEMBER(watch_scan_list, context);

struct released_watch_scan_cursor {
  size_t position;
  bool backward;
};
TYPE(watch_scan_cursor, struct watch_scan_cursor *);
STRUCT(watch_scan_cursor);
MEMBER(watch_scan_cursor, position);
MEMBER(watch_scan_cursor, backward);

struct released_watch_scan_tail {
  const watch_scan_list *list;
  size_t first;
};
TYPE(watch_scan_tail, struct watch_scan_tail *);
STRUCT(watch_scan_tail);
MEMBER(watch_scan_tail, list);
MEMBER(watch_scan_tail, first);

struct released_watch_scan_saved {
  watch_scan_cursor *cursor;
  size_t position;
};
TYPE(watch_scan_saved, struct watch_scan_saved *);
STRUCT(watch_scan_saved);
MEMBER(watch_scan_saved, cursor);
MEMBER(watch_scan_saved, position);

struct released_watch_scan_log {
  watch_scan_saved *entries;
  size_t room, size;
};
TYPE(watch_scan_log, struct watch_scan_log *);
STRUCT(watch_scan_log);
MEMBER(watch_scan_log, entries);
MEMBER(watch_scan_log, room);
MEMBER(watch_scan_log, size);

TYPE(watch_scan_finder, size_t (*)(void *, size_t, size_t, bool));
TYPE(watch_scan_function, size_t (*)(void *, const watch_scan_list *, watch_scan_cursor *));

FUNCTION(size_t, watch_scan_search,
         (watch_scan_kind, watch_scan_finder *, void *, size_t, size_t, size_t, bool *));
FUNCTION(bool, watch_scan_move,
         (watch_scan_kind, watch_scan_finder *, void *, size_t, watch_scan_cursor *));
FUNCTION(size_t, watch_scan_take,
         (watch_scan_kind, watch_scan_finder *, void *, size_t, watch_scan_cursor *));
FUNCTION(size_t, watch_scan_find_in_tail, (void *, size_t, size_t, bool));
FUNCTION(bool, watch_scan_first, (const watch_scan_list *, watch_scan_cursor *));
FUNCTION(bool, watch_scan_next, (watch_scan_kind, const watch_scan_list *, watch_scan_cursor *));
FUNCTION(size_t, watch_scan_gather, (const watch_scan_list *, size_t, watch_scan_cursor *));
FUNCTION(bool, watch_scan_replace,
         (watch_scan_kind, const watch_scan_list *, size_t, size_t, watch_scan_cursor *));
FUNCTION(bool, watch_scan_save, (watch_scan_log *, watch_scan_cursor *));
FUNCTION(size_t, watch_scan_mark, (const watch_scan_log *));
FUNCTION(void, watch_scan_undo, (watch_scan_log *, size_t));

/* ---- watch.h ---- */

CONSTANT(WATCH_MAX_DOMAIN_SIZE, 1048576);

TYPE(watch_result, enum watch_result *);
CONSTANT(WATCH_UNKNOWN, 0);
CONSTANT(WATCH_SAT, 10);
CONSTANT(WATCH_UNSAT, 20);
CONSTANT(WATCH_OPTIMAL, 30);

TYPE(watch_status, enum watch_status *);
CONSTANT(WATCH_OK, 0);
CONSTANT(WATCH_ERROR_MEMORY, 1);
CONSTANT(WATCH_ERROR_LITERAL, 2);
CONSTANT(WATCH_ERROR_OPEN_CLAUSE, 3);
CONSTANT(WATCH_ERROR_CALLBACK, 4);
CONSTANT(WATCH_ERROR_STATE, 5);
CONSTANT(WATCH_ERROR_NAME, 6);
CONSTANT(WATCH_ERROR_VALUE, 7);
CONSTANT(WATCH_ERROR_PROOF, 8);
CONSTANT(WATCH_ERROR_SCAN, 9);
CONSTANT(WATCH_ERROR_CONSTRAINT, 10);

TYPE(watch_relation, enum watch_relation *);
CONSTANT(WATCH_AT_LEAST, 0);
CONSTANT(WATCH_AT_MOST, 1);
CONSTANT(WATCH_EXACTLY, 2);

TYPE(watch_goal, enum watch_goal *);
CONSTANT(WATCH_MINIMIZE, 0);
CONSTANT(WATCH_MAXIMIZE, 1);

TYPE(watch_solver, struct watch_solver *);
TYPE(watch_integer, uint32_t *);
TYPE(watch_constraint, uint32_t *);
TYPE(watch_allocator, void *(*)(void *, void *, size_t, size_t));
TYPE(watch_model_callback, int (*)(void *));

FUNCTION(const char *, watch_version, (void));
FUNCTION(watch_solver *, watch_new, (void));
FUNCTION(watch_solver *, watch_new_with_allocator, (watch_allocator *, void *));
FUNCTION(watch_solver *, watch_clone, (watch_solver *));
FUNCTION(void, watch_release, (watch_solver *));
FUNCTION(watch_status, watch_error, (const watch_solver *));
FUNCTION(const char *, watch_error_message, (const watch_solver *));
FUNCTION(watch_status, watch_add, (watch_solver *, int32_t));
FUNCTION(watch_status, watch_add_clause, (watch_solver *, const int32_t *, size_t));
FUNCTION(watch_status, watch_assume, (watch_solver *, int32_t));
FUNCTION(void, watch_set_conflict_budget, (watch_solver *, uint64_t));
FUNCTION(void, watch_set_tick_budget, (watch_solver *, uint64_t));
FUNCTION(watch_result, watch_solve, (watch_solver *));
FUNCTION(int32_t, watch_value, (watch_solver *, int32_t));
FUNCTION(bool, watch_failed, (watch_solver *, int32_t));
FUNCTION(bool, watch_assumed, (watch_solver *, int32_t));
FUNCTION(watch_status, watch_add_temporary_clause, (watch_solver *, const int32_t *, size_t));
FUNCTION(bool, watch_temporary_failed, (watch_solver *));
FUNCTION(watch_status, watch_release_variable, (watch_solver *, int32_t));
FUNCTION(watch_status, watch_prefer, (watch_solver *, int32_t));
FUNCTION(watch_status, watch_clear_preferences, (watch_solver *));
FUNCTION(int32_t, watch_fixed, (watch_solver *, int32_t));
FUNCTION(bool, watch_minimize_core, (watch_solver *));
FUNCTION(watch_status, watch_add_linear,
         (watch_solver *, const int32_t *, const int64_t *, size_t, watch_relation, int64_t));
FUNCTION(watch_status, watch_add_guarded_linear,
         (watch_solver *, int32_t, const int32_t *, const int64_t *, size_t, watch_relation,
          int64_t));
FUNCTION(watch_integer, watch_new_range, (watch_solver *, int32_t, int32_t));
FUNCTION(watch_integer, watch_new_set, (watch_solver *, const int32_t *, size_t));
FUNCTION(watch_status, watch_name_value, (watch_solver *, int32_t, watch_integer, int32_t));
FUNCTION(int32_t, watch_integer_value, (watch_solver *, watch_integer));
FUNCTION(watch_constraint, watch_new_element,
         (watch_solver *, const watch_integer *, size_t, watch_integer, watch_integer));
FUNCTION(watch_constraint, watch_new_table,
         (watch_solver *, const watch_integer *, size_t, const int32_t *, size_t));
FUNCTION(watch_constraint, watch_new_count,
         (watch_solver *, const watch_integer *, const int32_t *, size_t, watch_relation, int64_t));
FUNCTION(watch_status, watch_add_constraint, (watch_solver *, watch_constraint));
FUNCTION(watch_status, watch_add_or,
         (watch_solver *, const int32_t *, size_t, const watch_constraint *, size_t));
FUNCTION(watch_result, watch_optimize,
         (watch_solver *, watch_goal, const int32_t *, const int64_t *, size_t, void *,
          watch_model_callback *));
FUNCTION(const char *, watch_objective_text, (watch_solver *));
FUNCTION(bool, watch_objective_value, (watch_solver *, int64_t *));
FUNCTION(watch_result, watch_enumerate,
         (watch_solver *, const int32_t *, size_t, const watch_integer *, size_t, void *,
          watch_model_callback *));
FUNCTION(void, watch_set_terminate, (watch_solver *, void *, int (*)(void *)));
FUNCTION(void, watch_set_learn, (watch_solver *, void *, int, void (*)(void *, int32_t *)));
FUNCTION(watch_status, watch_set_scan, (watch_solver *, void *, watch_scan_function *));
FUNCTION(watch_status, watch_set_option, (watch_solver *, const char *, const char *));
FUNCTION(const char *, watch_get_option, (watch_solver *, const char *));
FUNCTION(const char *, watch_option_name, (size_t));
FUNCTION(const char *, watch_option_help, (size_t));
FUNCTION(const char *, watch_option_default, (size_t));
FUNCTION(const char *, watch_option_choices, (size_t));
FUNCTION(uint64_t, watch_get_statistic, (watch_solver *, const char *));
FUNCTION(const char *, watch_statistic_name, (size_t));
FUNCTION(const char *, watch_statistic_help, (size_t));

/* ---- ipasir.h ---- */

FUNCTION(const char *, ipasir_signature, (void));
FUNCTION(void *, ipasir_init, (void));
FUNCTION(void, ipasir_release, (void *));
FUNCTION(void, ipasir_add, (void *, int32_t));
FUNCTION(void, ipasir_assume, (void *, int32_t));
FUNCTION(int, ipasir_solve, (void *));
FUNCTION(int32_t, ipasir_val, (void *, int32_t));
FUNCTION(int, ipasir_failed, (void *, int32_t));
FUNCTION(void, ipasir_set_terminate, (void *, void *, int (*)(void *)));
FUNCTION(void, ipasir_set_learn, (void *, void *, int, void (*)(void *, int32_t *)));
