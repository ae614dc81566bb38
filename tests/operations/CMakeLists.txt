graphkin_pytest(operations)
