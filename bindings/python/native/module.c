/* The module's entry. It does not declare itself safe without the interpreter's lock, which is what
 * guards a handle's flag `is_busy`. */
#include "native.h"

static bool add_handle_type(PyObject *module) {
  PyObject *type = new_handle_type();
  bool ok = type && PyObject_SetAttrString(module, "Handle", type) == 0;
  Py_XDECREF(type);
  return ok;
}

PyMODINIT_FUNC PyInit__native(void);

PyMODINIT_FUNC PyInit__native(void) {
  static PyModuleDef definition = {.m_base = PyModuleDef_HEAD_INIT, .m_name = "libwatch._native"};
  PyObject *module = PyModule_Create(&definition);
  if (module && (!add_handle_type(module) || PyModule_AddFunctions(module, scan_functions) < 0 ||
                 PyModule_AddFunctions(module, setting_functions) < 0 ||
                 PyModule_AddStringConstant(module, "version", watch_version()) < 0))
    Py_CLEAR(module);
  return module;
}
