call inner
end
subroutine inner
  use ifcore
  call tracebackqq(string='here we are', user_exit_code=-1)
  open (10, &
    file='absent', status='old')
end subroutine
