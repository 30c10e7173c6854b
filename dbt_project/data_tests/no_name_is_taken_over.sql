-- Fails while it is compiled, to say which file is at fault.
{{ require_own_parents() }}
select 1
where false
