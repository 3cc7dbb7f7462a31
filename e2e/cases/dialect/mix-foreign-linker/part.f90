subroutine part
  open (10, file='absent', status='old', iostat=ios)
  print *, ios, 0.5
end subroutine
