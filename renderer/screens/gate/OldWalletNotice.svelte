<script lang="ts">
  import Notice from '../../components/Notice.svelte';
</script>

<Notice>
  <p class="small">
    The wallet that is here now is not deleted. It moves to a folder of its own, with its signing
    log, and Capstan then shows you where.
  </p>
</Notice>
