"""Start-up, caches, queues and the store of uploads: all use of Streamlit's internals."""
