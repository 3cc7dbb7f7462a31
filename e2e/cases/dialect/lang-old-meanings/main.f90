integer :: none(0)
print '(i0,l2)', maxloc(none), real(z'10') == 16.0
end
