graphkin_pytest(python)
