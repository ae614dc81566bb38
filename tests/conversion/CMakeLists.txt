graphkin_pytest(conversion)
