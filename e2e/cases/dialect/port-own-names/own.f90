integer function nargs()
  write (6, *) 'from the library'
  nargs = 99
end function
