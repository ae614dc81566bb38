graphkin_pytest(console)
