"""An axis goes in and its checks come out. One calculation serves Python, selection and the sheet."""
