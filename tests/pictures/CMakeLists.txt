graphkin_pytest(pictures)
